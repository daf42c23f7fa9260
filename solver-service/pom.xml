<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.replan</groupId>
    <artifactId>replan</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>solver-service</artifactId>
  <description>Runs searches</description>

  <dependencies>
    <dependency>
      <groupId>dev.replan</groupId>
      <artifactId>service-kit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.replan</groupId>
      <artifactId>solver-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.replan</groupId>
      <artifactId>shop-model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <native.sources-only>false</native.sources-only>
  </properties>

  <build>
    <finalName>solver-service</finalName>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <configuration>
          <!-- Or the profile below would replace the jar, which replan up needs. -->
          <systemProperties>
            <quarkus.native.enabled>false</quarkus.native.enabled>
          </systemProperties>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>native</id>
      <activation>
        <property>
          <name>native</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>io.quarkus</groupId>
            <artifactId>quarkus-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>native</id>
                <goals>
                  <goal>build</goal>
                </goals>
                <configuration>
                  <systemProperties>
                    <quarkus.native.enabled>true</quarkus.native.enabled>
                    <!-- Only here, since it loads Snappy at every start, whether or not a record needs it. -->
                    <quarkus.kafka.snappy.enabled>true</quarkus.kafka.snappy.enabled>
                    <quarkus.native.sources-only>${native.sources-only}</quarkus.native.sources-only>
                  </systemProperties>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
