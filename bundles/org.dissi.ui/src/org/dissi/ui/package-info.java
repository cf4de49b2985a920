/** The Eclipse front end: what its features share. */
package org.dissi.ui;
