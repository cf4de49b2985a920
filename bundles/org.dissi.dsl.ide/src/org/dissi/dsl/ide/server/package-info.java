/** The language server. */
package org.dissi.dsl.ide.server;
