package org.dissi.ui.results;

import org.dissi.ui.Icon;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.texteditor.IAnnotationImageProvider;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.jspecify.annotations.Nullable;

/** The icon of a result's marker in the editor's margin. */
public final class VerdictImages implements IAnnotationImageProvider {
  @Override
  public Image getManagedImage(Annotation annotation) {
    String name = Icon.STALE.name();
    if (annotation instanceof SimpleMarkerAnnotation result) {
      name = result.getMarker().getAttribute(ResultMarkers.ICON, name);
    }
    return Icon.valueOf(name).image();
  }

  @Override
  public @Nullable String getImageDescriptorId(Annotation annotation) {
    return null;
  }

  @Override
  public @Nullable ImageDescriptor getImageDescriptor(String id) {
    return null;
  }
}
