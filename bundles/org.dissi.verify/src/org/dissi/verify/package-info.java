/** Decides claims. */
package org.dissi.verify;
