/**
 * Dissi for Java programs; start at {@link org.dissi.api.Dissi}. This is the only public package.
 * Its objects are immutable and safe to share between threads, and no method takes or returns null.
 */
package org.dissi.api;
