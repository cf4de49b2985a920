/** What is claimed and assumed, free of syntax. */
package org.dissi.claim;
