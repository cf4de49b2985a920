/** The stand-alone workbench: its window, menus and first launch. */
package org.dissi.ui.app;
