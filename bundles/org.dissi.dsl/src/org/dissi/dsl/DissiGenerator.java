package org.dissi.dsl;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import org.dissi.dsl.resource.DissiResource;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.RuntimeIOException;
import org.jspecify.annotations.Nullable;

/** Writes each claim's semidefinite program as {@code System.name.dat-s}. */
public final class DissiGenerator extends AbstractGenerator {
  /** Where files go. Unlike Xtext's file access, it need not hold a whole file in memory. */
  public interface Destination {
    void write(String name, SdpExport.Program program) throws IOException;
  }

  // In OSGi, the buddy policy of this bundle's manifest lets its class loader find the provider.
  private final SdpExport export =
      ServiceLoader.load(SdpExport.class, SdpExport.class.getClassLoader())
          .findFirst()
          .orElseThrow(() -> new IllegalStateException("SDP files need org.dissi.report."));

  /**
   * Xtext has no way for a generator to report, so what cannot be written is an exception.
   *
   * @throws IllegalArgumentException if the file or its data have errors; or if claims have no
   *     program, after the others are written
   */
  @Override
  public void doGenerate(
      Resource resource, IFileSystemAccess2 files, @Nullable IGeneratorContext context) {
    Destination destination =
        (name, program) -> {
          StringWriter text = new StringWriter();
          program.writeTo(text);
          files.generateFile(name, text.getBuffer());
        };
    CancelIndicator cancel = context == null ? null : context.getCancelIndicator();
    List<String> omissions;
    try {
      omissions =
          generate(
              new Specification(DissiResource.from(resource)),
              destination,
              cancel == null ? CancelIndicator.NullImpl : cancel);
    } catch (SpecificationException errors) {
      throw new IllegalArgumentException(errors.getMessage(), errors);
    } catch (IOException e) {
      throw new RuntimeIOException(e);
    }
    if (!omissions.isEmpty()) {
      throw new IllegalArgumentException(String.join("\n", omissions));
    }
  }

  /** Writes all claims that have a program, and returns a sentence for each that has none. */
  public List<String> generate(
      Specification specification, Destination destination, CancelIndicator cancel)
      throws SpecificationException, IOException {
    specification.requireValid();
    List<String> omissions = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (ClaimSource claim : specification.claims()) {
      if (cancel.isCanceled()) {
        break;
      }
      String name = claim.qualifiedName();
      // Some file systems ignore letter case.
      int use = uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
      try {
        generate(claim, use == 1 ? name : name + "-" + use, destination);
      } catch (SdpExport.Refusal refusal) {
        omissions.add(name + ": " + refusal.getMessage());
      }
    }
    return omissions;
  }

  /** Writes one claim's program as {@code stem.dat-s}. */
  public void generate(ClaimSource claim, String stem, Destination destination)
      throws SpecificationException, SdpExport.Refusal, IOException {
    destination.write(stem + ".dat-s", export.program(claim.claim(), claim.settings()));
  }
}
