/** An infeasible-start primal-dual interior-point method with the HKM direction. */
package org.dissi.sdp.ipm;
