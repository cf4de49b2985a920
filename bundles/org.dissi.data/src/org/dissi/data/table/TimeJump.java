package org.dissi.data.table;

/**
 * A step of a time column that differs from the usual one.
 *
 * @param row the row after the jump, counted from 0 as in {@link Column}
 * @param message names the file, the row in the file, the column and both steps
 */
public record TimeJump(int row, int fileRow, String message) {}
