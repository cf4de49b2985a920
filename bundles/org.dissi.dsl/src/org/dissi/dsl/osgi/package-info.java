/** What plugin.xml registers with EMF and Xtext, in place of the standalone setup. */
package org.dissi.dsl.osgi;
