/** Starts the services that the features share, and stops them. */
package org.dissi.ui.services;
