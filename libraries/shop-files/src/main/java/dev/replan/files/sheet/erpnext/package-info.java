/** What ERPNext's exports need beyond their headings. */
@NullMarked
package dev.replan.files.sheet.erpnext;

import org.jspecify.annotations.NullMarked;
