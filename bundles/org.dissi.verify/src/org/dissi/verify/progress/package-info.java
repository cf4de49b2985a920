/** Following and stopping a verification. */
package org.dissi.verify.progress;
