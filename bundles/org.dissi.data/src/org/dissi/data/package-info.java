/** Tables of measurements from delimited text, MAT and XLSX files. */
package org.dissi.data;
