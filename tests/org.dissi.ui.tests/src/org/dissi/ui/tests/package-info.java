/** Tests in the real workbench. They wait for conditions, never for a time. */
package org.dissi.ui.tests;
