/** What a verification gives. */
package org.dissi.verify.result;
