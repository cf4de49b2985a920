/** Keeps problems and the freshness of results in step with files and their data. */
package org.dissi.ui.validation;
