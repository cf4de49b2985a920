package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

class StartupTest {
  @Test
  void opensInTheDissiPerspective() {
    assertEquals(
        "org.dissi.ui.perspective",
        PlatformUI.getWorkbench()
            .getActiveWorkbenchWindow()
            .getActivePage()
            .getPerspective()
            .getId());
  }
}
