/** MAT files. */
package org.dissi.data.mat;
