package org.dissi.dsl.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.resource.DissiResource;
import org.dissi.dsl.syntax.Lines;
import org.dissi.dsl.syntax.Syntax;
import org.dissi.dsl.translation.Analysis;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.service.OperationCanceledManager;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;

/**
 * Reports what translating a file finds. The fast checks read only the headers of data files; the
 * normal ones read all data. Xtext's default validator logs a check's exception and goes on, which
 * would pass a file that was never checked.
 */
public final class DissiResourceValidator implements IResourceValidator {
  /** More would only slow an editor down. */
  private static final int MOST_ISSUES = 500;

  @Override
  public List<Issue> validate(Resource resource, CheckMode mode, @Nullable CancelIndicator cancel) {
    DissiResource file = DissiResource.from(resource);
    Analysis analysis = file.analysis();
    if (cancel != null && cancel.isCanceled()) {
      new OperationCanceledManager().throwOperationCanceledException();
    }
    List<Problem> problems =
        new ArrayList<>(
            mode.shouldCheck(CheckType.NORMAL) ? analysis.fullProblems() : analysis.problems());
    if (!mode.shouldCheck(CheckType.FAST)) {
      problems.removeAll(new HashSet<>(analysis.problems()));
    }
    return issues(file, problems);
  }

  /** In text order. Errors come before warnings when there are too many to show. */
  public List<Issue> issues(DissiResource resource, List<Problem> problems) {
    Set<Problem> fast = new HashSet<>(resource.analysis().problems());
    return problems.stream()
        .sorted(Comparator.comparing(Problem::severity))
        .limit(MOST_ISSUES)
        .sorted(Comparator.comparingInt(problem -> problem.span().offset()))
        .map(p -> issue(resource, p, fast.contains(p) ? CheckType.FAST : CheckType.NORMAL))
        .toList();
  }

  private static Issue issue(DissiResource resource, Problem problem, CheckType type) {
    Span span = problem.span();
    Lines lines = resource.lines();
    Issue.IssueImpl issue = new Issue.IssueImpl();
    issue.setSeverity(problem.isError() ? Severity.ERROR : Severity.WARNING);
    issue.setCode(problem.code().word());
    issue.setMessage(problem.message());
    issue.setType(type);
    issue.setSyntaxError(resource.analysis().syntax().hasSyntaxErrors());
    issue.setOffset(span.offset());
    issue.setLength(span.length());
    issue.setLineNumber(lines.line(span.offset()) + 1);
    issue.setColumn(lines.column(span.offset()) + 1);
    issue.setLineNumberEnd(lines.line(span.end()) + 1);
    issue.setColumnEnd(lines.column(span.end()) + 1);
    issue.setUriToProblem(objectAt(resource, span));
    return issue;
  }

  /** The smallest object of the model that holds the whole span. */
  private static URI objectAt(DissiResource resource, Span span) {
    Syntax syntax = resource.analysis().syntax();
    EObject object =
        NodeModelUtils.findActualSemanticObjectFor(
            NodeModelUtils.findLeafNodeAtOffset(syntax.getRootNode(), span.offset()));
    while (object != null && NodeModelUtils.getNode(object).getEndOffset() < span.end()) {
      object = object.eContainer();
    }
    return EcoreUtil.getURI(object != null ? object : syntax.model());
  }
}
