package org.dissi.dsl.resource;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.scoping.Linker;
import org.dissi.dsl.scoping.NameCheck;
import org.dissi.dsl.syntax.Lines;
import org.dissi.dsl.syntax.RecoveringParser;
import org.dissi.dsl.syntax.SourceText;
import org.dissi.dsl.syntax.Syntax;
import org.dissi.dsl.translation.Analysis;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.impl.ListBasedDiagnosticConsumer;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A .dissi file, parsed and linked. As usual in Xtext, {@link #getErrors} has the errors of syntax
 * and names. The validator has all, from the {@link #analysis}, which the generator shares.
 */
public final class DissiResource extends XtextResource {
  /** The file as the user named it; without one, the URI tells. */
  private final @Nullable Path named;

  private @Nullable Syntax syntax;
  private Lines lines = new Lines("");
  private List<Problem> nameProblems = List.of();
  private @Nullable Analysis analysis;
  private boolean editedSinceParsed;

  @Inject
  DissiResource() {
    named = null;
    setTrackingModification(true);
  }

  /** Wired by hand: building the injector would add a fifth to the time of a small proof. */
  private DissiResource(Path file) {
    super(URI.createFileURI(file.toAbsolutePath().toString()));
    named = file;
    setParser(new RecoveringParser());
    setLinker(new Linker());
  }

  /** An unreadable file gives a resource with an error. */
  public static DissiResource read(Path file) {
    DissiResource resource = new DissiResource(file);
    try (InputStream input = SourceText.open(file)) {
      resource.load(input, null);
    } catch (IOException e) {
      resource.refuse(e);
    }
    return resource;
  }

  /** Data paths are relative to {@code file}, which need not exist. */
  public static DissiResource of(String text, Path file) {
    DissiResource resource = new DissiResource(file);
    resource.parse(text);
    resource.setLoaded(true);
    return resource;
  }

  public static DissiResource from(Resource resource) {
    if (resource instanceof DissiResource ours) {
      return ours;
    }
    throw new IllegalArgumentException(resource.getURI() + " was not loaded as a .dissi file.");
  }

  /** For messages; only a name if the resource is not in a folder. */
  public Path file() {
    Path file = location();
    return file != null ? file : Path.of("untitled.dissi");
  }

  public Lines lines() {
    return lines;
  }

  /** Made on first use, and again after parsing or {@link #relink}. */
  public synchronized Analysis analysis() {
    if (editedSinceParsed) {
      throw new IllegalStateException(
          "The model of " + getURI() + " differs from its text. Save it, and load it again.");
    }
    if (analysis == null) {
      Path file = location();
      List<Problem> unplaced = file == null ? Locations.pathsWithoutFolder(syntax()) : List.of();
      analysis =
          unplaced.isEmpty()
              ? Analysis.of(syntax(), nameProblems, file())
              : new Analysis(syntax(), List.of(), unplaced, List.of());
    }
    return analysis;
  }

  /** For saving. Loading tells the encoding from the bytes. */
  @Override
  public String getEncoding() {
    return "UTF-8";
  }

  /** Refuses before the file is opened, since the model lacks what could not be parsed. */
  @Override
  public void save(@Nullable Map<?, ?> options) throws IOException {
    if (syntax != null && syntax.hasSyntaxErrors()) {
      throw new IOException(getURI() + " has syntax errors, so saving its model would lose text.");
    }
    super.save(options);
  }

  @Override
  public void setModified(boolean modified) {
    super.setModified(modified);
    editedSinceParsed |= modified;
  }

  @Override
  protected void doLoad(InputStream input, @Nullable Map<?, ?> options) {
    try {
      parse(
          input instanceof LazyStringInputStream text ? text.getString() : SourceText.read(input));
    } catch (IOException e) {
      refuse(e);
    }
  }

  @Override
  public @Nullable Syntax getParseResult() {
    return syntax;
  }

  /** Replaces Xtext's version, which fails without an injector. */
  @Override
  protected synchronized void updateInternalState(IParseResult result) {
    Syntax parsed = (Syntax) result;
    boolean edited = editedSinceParsed && parsed.equals(syntax);
    syntax = parsed;
    lines = new Lines(parsed.text());
    analysis = null;
    if (getParseResultWrapper() != null) {
      setParseResult(parsed);
    }
    if (!getContents().contains(parsed.model())) {
      getContents().add(0, parsed.model());
    }
    clearCache();
    getLinker().linkModel(parsed.model(), new ListBasedDiagnosticConsumer());
    editedSinceParsed = edited;
    nameProblems = NameCheck.of(parsed.model());
    clearErrorsAndWarnings();
    if (!isValidationDisabled()) {
      for (Problem problem : parsed.hasSyntaxErrors() ? parsed.problems() : nameProblems) {
        getErrors().add(new LoadError(getURI(), lines, problem));
      }
    }
  }

  @Override
  protected synchronized void doUnload() {
    super.doUnload();
    syntax = null;
    analysis = null;
    editedSinceParsed = false;
  }

  private void parse(String text) {
    updateInternalState(getParser().parse(new StringReader(text)));
  }

  private void refuse(IOException cause) {
    updateInternalState(
        Syntax.refused("", Code.UNREADABLE_FILE, String.valueOf(cause.getMessage())));
  }

  private Syntax syntax() {
    if (syntax == null) {
      throw new IllegalStateException(getURI() + " is not loaded.");
    }
    return syntax;
  }

  private @Nullable Path location() {
    return named != null ? named : Locations.fileOf(getURI(), getURIConverter());
  }
}
