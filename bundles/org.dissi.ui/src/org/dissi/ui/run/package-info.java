/** Commands and jobs that verify claims and write their files. */
package org.dissi.ui.run;
