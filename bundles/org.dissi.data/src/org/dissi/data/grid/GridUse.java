package org.dissi.data.grid;

import org.dissi.data.table.DataException;

/** What to take from a text file or a sheet while it is open. */
public interface GridUse<T> {
  T apply(GridReader reader) throws DataException;
}
