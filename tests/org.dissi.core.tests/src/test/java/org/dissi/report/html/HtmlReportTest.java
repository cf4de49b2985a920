package org.dissi.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dissi.claim.Claim;
import org.dissi.claim.Plant;
import org.dissi.claim.settings.Settings;
import org.dissi.report.Problem;
import org.dissi.report.Reported;
import org.dissi.report.Results;
import org.dissi.verify.Verifier;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.Result;
import org.dissi.verify.result.Verdict;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static final Path OUT = Path.of("out");

  @Test
  void aProofShowsItsBoundPlotsAndEvidence() {
    Result result = Verifier.verify(Results.gain(), Settings.AUTOMATIC, Progress.NONE);
    Reported reported =
        new Reported(
            Path.of("a.dissi"), 3, result, Map.of("certificate", OUT.resolve("a #1.json")));
    String page = HtmlReport.of(List.of(reported, reported), List.of(), OUT);
    for (String part :
        List.of(
            "2 proved",
            "g = 2.0",
            "g<sup>2</sup>·u<sup>2</sup> − x<sup>2</sup>",
            "href=\"a%20%231.json\"",
            "aria-label=\"Storage function\"",
            "against the bound",
            "id=\"data-1\"")) {
      assertTrue(page.contains(part), part);
    }
    assertFalse(page.contains("data-2"));
    assertFalse(page.contains("NaN") || page.contains("http:") || page.contains("src="));
  }

  @Test
  void usersTextStaysText() {
    Claim sound = Results.gain();
    String text = Results.HOSTILE;
    Plant plant = new Plant(text, List.of(text), List.of(text), sound.plant().next());
    Claim claim = new Claim(text, plant, sound.region(), sound.experiments(), sound.property());
    Reported reported =
        new Reported(
            Path.of("a.dissi"), 1, Results.bare(claim, Verdict.INCONCLUSIVE, text), Map.of());
    String page =
        HtmlReport.of(
            List.of(reported, reported), List.of(new Problem(Path.of("a"), 1, text, text)), OUT);
    assertFalse(page.contains("<script"));
    assertTrue(page.contains("&lt;script&gt;alert(&quot;&amp;&#39;&quot;)"));
  }

  @Test
  void exponentsAreRaisedButNamesAreNot() {
    assertEquals(
        "1.5×10<sup>−7</sup>·x1e2<sup>2</sup> − u", Fragments.formula("1.5e-7*x1e2^2 - u"));
  }
}
