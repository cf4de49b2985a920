/** The public Java API. */
package org.dissi.api;
