package dev.tierstar.engine.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.checker.Verdict;
import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;

/** Gives results to the checker. */
public final class Certified {
  private Certified() {}

  public static String text(Certificate certificate) {
    StringBuilder text = new StringBuilder();
    try {
      certificate.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static Verdict check(String certificate, List<String> rows) {
    return Verdict.of(
        new ByteArrayInputStream(certificate.getBytes(UTF_8)),
        rows,
        rows,
        Duration.ofMinutes(5),
        Verdict.TRUSTING);
  }

  /** The checker must accept the result's own bound, and price its alignment as it does. */
  public static String assertChecks(Result result) {
    String text = text(result.certificate().orElseThrow());
    Verdict verdict = check(text, result.alignment().rows());
    assertThat(verdict.outcome())
        .as(() -> verdict.message() + " in\n" + text)
        .isEqualTo(Verdict.Outcome.VALID);
    assertThat(List.of(verdict.cost(), verdict.lowerBound()))
        .containsExactly(result.cost(), result.lowerBound());
    return text;
  }
}
