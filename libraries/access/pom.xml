<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.replan</groupId>
    <artifactId>replan</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>access</artifactId>
  <description>Who may do what: roles, users, credentials for Kafka, and the rules for requests</description>

  <dependencies>
    <dependency>
      <groupId>dev.replan</groupId>
      <artifactId>shop-model</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
