/** Makes a shop of the lines of sheets, and sheets of a shop. */
@NullMarked
package dev.replan.files.sheet.shop;

import org.jspecify.annotations.NullMarked;
