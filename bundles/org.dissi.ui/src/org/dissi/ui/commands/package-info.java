/** The commands that start and stop verification, and what they are aimed at. */
package org.dissi.ui.commands;
