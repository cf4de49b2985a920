/** The command line. It holds no mathematics. */
package org.dissi.cli;
