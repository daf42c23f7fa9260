/** What a user says about sheets, and what is asked and noted while they are read. The packages below do the reading. */
@NullMarked
package dev.replan.files.sheet;

import org.jspecify.annotations.NullMarked;
