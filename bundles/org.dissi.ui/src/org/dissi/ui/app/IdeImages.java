package org.dissi.ui.app;

import static java.util.Map.entry;

import java.util.Map;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.ide.IDE;

/** Project Explorer and Problems expect these images, which only the IDE's application declares. */
final class IdeImages {
  private static final Map<String, String> PATHS =
      Map.ofEntries(
          entry(IDE.SharedImages.IMG_OBJ_PROJECT, "obj16/prj_obj"),
          entry(IDE.SharedImages.IMG_OBJ_PROJECT_CLOSED, "obj16/cprj_obj"),
          entry(IDE.SharedImages.IMG_OPEN_MARKER, "elcl16/gotoobj_tsk"),
          entry("IMG_OBJS_ERROR_PATH", "obj16/error_tsk"),
          entry("IMG_OBJS_WARNING_PATH", "obj16/warn_tsk"),
          entry("IMG_OBJS_INFO_PATH", "obj16/info_tsk"),
          entry("IMG_ELCL_QUICK_FIX_ENABLED", "elcl16/smartmode_co"),
          entry("IMG_DLCL_QUICK_FIX_DISABLED", "elcl16/smartmode_co"),
          entry("IMG_ETOOL_PROBLEM_CATEGORY", "etool16/problem_category"),
          entry("IMG_ETOOL_PROBLEMS_VIEW", "eview16/problems_view"),
          entry("IMG_ETOOL_PROBLEMS_VIEW_ERROR", "eview16/problems_view_error"),
          entry("IMG_ETOOL_PROBLEMS_VIEW_WARNING", "eview16/problems_view_warning"),
          entry("IMG_ETOOL_PROBLEMS_VIEW_INFO", "eview16/problems_view_info"));

  private IdeImages() {}

  static void declare(IWorkbenchConfigurer workbench) {
    PATHS.forEach(
        (name, path) ->
            ResourceLocator.imageDescriptorFromBundle(IDE.class, "icons/full/" + path + ".svg")
                .ifPresent(image -> workbench.declareImage(name, image, true)));
  }
}
