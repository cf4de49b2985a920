/** Gives the language's generator its SDP files. */
package org.dissi.report.sdp;
