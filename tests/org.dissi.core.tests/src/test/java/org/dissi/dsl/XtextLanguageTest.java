package org.dissi.dsl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.dissi.dsl.dissi.Next;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.dissi.State;
import org.dissi.dsl.problem.Limits;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.GeneratorDelegate;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.service.OperationCanceledError;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The language as a program sees it that knows only Xtext and the standalone setup. */
class XtextLanguageTest {
  private static final Injector INJECTOR =
      new DissiStandaloneSetup().createInjectorAndDoEMFRegistration();
  private static final IResourceValidator VALIDATOR =
      INJECTOR.getInstance(IResourceValidator.class);
  private static final String KNOWN =
      "system S { " + Specs.KNOWN + "\n  verify v { supply l2gain(3) } // kept\n}";
  private static final String UNKNOWN = "system S { " + Specs.UNKNOWN + "}";

  @TempDir Path folder;

  private final InMemoryFileSystemAccess generated = new InMemoryFileSystemAccess();

  @Test
  void everyReferenceIsLinkedToAnObjectInAResource() throws IOException {
    XtextResource resource = load(Specs.example("example1.dissi"));
    assertEquals(List.of(), resource.getErrors());
    assertSame(first(resource, State.class), first(resource, Next.class).getState());
    for (Reference reference : EcoreUtil2.eAllOfType(root(resource), Reference.class)) {
      assertNotNull(reference.getTarget().eResource());
    }
  }

  @Test
  void anUnknownNameIsAnErrorOfTheResourceAndLoadsNoOther() throws IOException {
    XtextResource resource = load("system S { state x\r\n next x = 2*zz }");
    EcoreUtil.resolveAll(resource);
    assertEquals(List.of(resource), resource.getResourceSet().getResources());
    Resource.Diagnostic error = resource.getErrors().get(0);
    assertEquals(List.of(2, 13), List.of(error.getLine(), error.getColumn()));
    Issue issue = VALIDATOR.validate(resource, CheckMode.ALL, null).get(0);
    assertEquals("unknown-name 2:13", place(issue));
    assertEquals(List.of(2, 15), List.of(issue.getLineNumberEnd(), issue.getColumnEnd()));
    assertFalse(issue.isSyntaxError());
    assertSame(
        first(resource, Reference.class), resource.getEObject(issue.getUriToProblem().fragment()));
  }

  @Test
  void damagedTextsGetTheDiagnosticsOfTheFrontEnds() throws IOException {
    String example = Specs.example("example1.dissi");
    Random random = new Random(1);
    Set<String> codes = new HashSet<>();
    for (int round = 0; round < 100; round++) {
      int at = random.nextInt(example.length() - 8);
      String text = example.substring(0, at) + example.substring(at + 1 + random.nextInt(8));
      List<Issue> issues = VALIDATOR.validate(load(text), CheckMode.ALL, null);
      issues.forEach(issue -> codes.add(issue.getCode()));
      assertEquals(
          Specification.parse(text, Specs.FILE).fullDiagnostics().stream()
              .map(d -> d.code() + " " + d.line() + ":" + d.column() + d.message())
              .toList(),
          issues.stream().map(issue -> place(issue) + issue.getMessage()).toList());
    }
    assertTrue(codes.containsAll(List.of("syntax", "unknown-name")), codes.toString());
  }

  @Test
  void onlyTheNormalChecksReadAllData() throws IOException {
    Files.writeString(folder.resolve("example1.csv"), "x,u\n1,2\n3,oops\n5,6\n");
    XtextResource resource = load("system S { " + Specs.UNKNOWN + "const c = x }", uri("a.dissi"));
    assertEquals(List.of("not-constant"), codes(resource, CheckMode.FAST_ONLY));
    assertEquals(List.of("invalid-cell"), codes(resource, CheckMode.NORMAL_ONLY));
    assertEquals(List.of("invalid-cell", "not-constant"), codes(resource, CheckMode.ALL));
    assertEquals(List.of(), codes(resource, CheckMode.EXPENSIVE_ONLY));
    assertThrows(
        OperationCanceledError.class,
        () -> VALIDATOR.validate(resource, CheckMode.ALL, () -> true));
  }

  @Test
  void dataLieBesideTheResourceAndNeverInTheWorkingFolder() throws IOException {
    URI memory = URI.createURI("memory:/a.dissi");
    String nearby = UNKNOWN.replace("example1.csv", "../../examples/example1.csv");
    assertEquals(List.of("missing-file"), codes(load(nearby, memory), CheckMode.ALL));
    assertEquals(List.of(), codes(load(KNOWN, memory), CheckMode.ALL));

    Path odd = Files.createDirectory(folder.resolve("run [1] #2"));
    Files.copy(Specs.EXAMPLES.resolve("example1.csv"), odd.resolve("example1.csv"));
    XtextResource moved = load(UNKNOWN, uri("run [1] #2/a.dissi"));
    assertEquals(List.of(), codes(moved, CheckMode.ALL));
    Files.delete(odd.resolve("example1.csv"));
    moved.relink();
    assertEquals(List.of("missing-file"), codes(moved, CheckMode.FAST_ONLY));

    EcorePlugin.getPlatformResourceMap().put("examples", URI.createFileURI(Specs.EXAMPLES + "/"));
    URI platform = URI.createPlatformResourceURI("examples/a.dissi", true);
    assertEquals(List.of(), codes(load(UNKNOWN, platform), CheckMode.ALL));
  }

  @Test
  void encodingsAndLimitsAreThoseOfTheFrontEnds() throws IOException {
    assertEquals(List.of(), codesOfFile(KNOWN.getBytes(UTF_16)));
    assertEquals(List.of("no-system"), codesOfFile(new byte[0]));
    assertEquals(List.of("unreadable-file"), codesOfFile(new byte[] {'a', 'b', 0}));
    assertEquals(
        List.of("unreadable-file"), codesOfFile(" ".repeat(Limits.FILE_BYTES + 1).getBytes(UTF_8)));
    assertEquals(
        List.of("limit"), codesOfFile(KNOWN.replace("0.5", "(".repeat(50_000)).getBytes(UTF_8)));
  }

  @Test
  void theParserMarksSyntaxErrorsOnItsNodes() {
    String text = "system S { state x  next x = * }";
    IParseResult result = INJECTOR.getInstance(IParser.class).parse(new StringReader(text));
    assertTrue(result.hasSyntaxErrors());
    assertEquals(text, result.getRootNode().getText());
    assertEquals(
        Specification.parse(text, Specs.FILE).diagnostics().get(0).message(),
        result.getSyntaxErrors().iterator().next().getSyntaxErrorMessage().getMessage());
  }

  @Test
  void aChangedTextIsValidatedAnew() throws IOException {
    XtextResource resource = load(KNOWN);
    assertEquals(List.of(), codes(resource, CheckMode.ALL));
    resource.update(KNOWN.indexOf("0.5"), 3, "*");
    assertEquals(List.of("syntax"), codes(resource, CheckMode.ALL));
    resource.reparse(KNOWN);
    assertEquals(List.of(), codes(resource, CheckMode.ALL));
    assertEquals(List.of(), resource.getErrors());
    assertEquals(1, resource.getContents().size());
  }

  @Test
  void anEditedModelIsRefusedUntilItIsSavedAndLoaded() throws IOException {
    XtextResource resource = load(KNOWN, uri("a.dissi"));
    first(resource, State.class).setName("level");
    assertThrows(IllegalStateException.class, () -> generate(resource));
    resource.save(null);
    assertThrows(IllegalStateException.class, () -> codes(resource, CheckMode.ALL));
    assertEquals(KNOWN.replaceAll("\\bx\\b", "level"), Files.readString(folder.resolve("a.dissi")));
    resource.unload();
    resource.load(null);
    assertEquals(List.of(), codes(resource, CheckMode.ALL));
  }

  @Test
  void savingLosesNoText() throws IOException {
    String example = Specs.example("example1.dissi");
    load(example, uri("a.dissi")).save(null);
    assertThrows(IOException.class, () -> load("sistem S {}", uri("a.dissi")).save(null));
    assertEquals(example, Files.readString(folder.resolve("a.dissi")));
  }

  @Test
  void theGeneratorWritesWhatItCanAndNamesTheRest() throws IOException {
    XtextResource resource =
        load(
            """
            system S { state x  input u  next x = 0.5*x + u
              verify v { supply l2gain(3) }  verify V { supply l2gain(4) } }
            system Big { state a, b, c, d, e, f  input u
              next a = b^3  next b = c^3  next c = d^3  next d = e^3  next e = f^3  next f = u
              verify huge { supply l2gain(3)  storage degree 12  multipliers degree 30 } }
            """);
    String message =
        assertThrows(IllegalArgumentException.class, () -> generate(resource)).getMessage();
    assertTrue(message.startsWith("Big.huge: "), message);
    assertEquals(2, generated.getAllFiles().size());
    assertTrue(generated.isFile("S.v.dat-s") && generated.isFile("S.V-2.dat-s"));
  }

  @Test
  void theGeneratorRefusesAFileWithErrors() throws IOException {
    XtextResource resource = load("sistem S {}");
    String message =
        assertThrows(IllegalArgumentException.class, () -> generate(resource)).getMessage();
    assertTrue(message.contains("test.dissi:1:1: error"), message);
  }

  private void generate(Resource resource) {
    INJECTOR
        .getInstance(GeneratorDelegate.class)
        .generate(resource, generated, new GeneratorContext());
  }

  private List<String> codesOfFile(byte[] bytes) throws IOException {
    Files.write(folder.resolve("a.dissi"), bytes);
    return codes(new ResourceSetImpl().getResource(uri("a.dissi"), true), CheckMode.ALL);
  }

  private URI uri(String name) {
    return URI.createFileURI(folder.resolve(name).toString());
  }

  private static XtextResource load(String text) throws IOException {
    return load(text, URI.createFileURI(Specs.FILE.toString()));
  }

  private static XtextResource load(String text, URI uri) throws IOException {
    Resource resource = new ResourceSetImpl().createResource(uri);
    resource.load(new ByteArrayInputStream(text.getBytes(UTF_8)), null);
    return (XtextResource) resource;
  }

  private static List<String> codes(Resource resource, CheckMode mode) {
    return VALIDATOR.validate(resource, mode, null).stream().map(Issue::getCode).toList();
  }

  private static String place(Issue issue) {
    return issue.getCode() + " " + issue.getLineNumber() + ":" + issue.getColumn();
  }

  private static EObject root(Resource resource) {
    return resource.getContents().get(0);
  }

  private static <T extends EObject> T first(Resource resource, Class<T> kind) {
    return EcoreUtil2.eAllOfType(root(resource), kind).get(0);
  }
}
