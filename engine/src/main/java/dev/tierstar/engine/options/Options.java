package dev.tierstar.engine.options;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The options that were given, each parsed once and kept beside its text. Immutable. */
public final class Options {
  public static final Options NONE = new Options(new LinkedHashMap<>());

  private record Given(Option<?> option, String text, Object value) {}

  /** By name. */
  private final Map<String, Given> given;

  private Options(Map<String, Given> given) {
    this.given = given;
  }

  /** Throws {@link InputException} for an unknown name or an unfit value. */
  public static Options parse(Map<String, String> texts) {
    Options options = NONE;
    for (Map.Entry<String, String> each : texts.entrySet()) {
      Option<?> option =
          Option.named(each.getKey())
              .orElseThrow(() -> new InputException("unknown option '" + each.getKey() + "'"));
      options = options.with(option, each.getValue());
    }
    return options;
  }

  /** Throws {@link InputException} for an unfit value. */
  public Options with(Option<?> option, String text) {
    Map<String, Given> more = new LinkedHashMap<>(given);
    more.put(option.name(), new Given(option, text, option.parser().parse(option.name(), text)));
    return new Options(more);
  }

  /** Returns these, and of some others the ones that these lack. */
  public Options over(Options others) {
    Map<String, Given> all = new LinkedHashMap<>(others.given);
    all.putAll(given);
    return new Options(all);
  }

  public Options only(Predicate<Option<?>> wanted) {
    Map<String, Given> some = new LinkedHashMap<>(given);
    some.values().removeIf(each -> !wanted.test(each.option));
    return new Options(some);
  }

  public Options only(Option.Scope... scopes) {
    return only(option -> List.of(scopes).contains(option.scope()));
  }

  /** Returns those that a store keeps. It finds its cold folders by itself, since they can move. */
  public Options stored() {
    return only(Option.Scope.SEARCH, Option.Scope.STORAGE)
        .only(option -> !option.name().equals(Option.COLD_DIR.name()));
  }

  public boolean has(Option<?> option) {
    return given.containsKey(option.name());
  }

  /**
   * Returns an option's value if it was given. Only its own parser has made that, hence the cast.
   */
  @SuppressWarnings("unchecked")
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(given.get(option.name())).map(each -> (T) each.value);
  }

  /** Returns the value of an option that has a default. */
  public <T> T get(Option<T> option) {
    return find(option).orElseGet(() -> option.parser().parse(option.name(), text(option)));
  }

  /** Returns an option that has a default, as it was or would be typed. */
  public String text(Option<?> option) {
    Given own = given.get(option.name());
    return own != null ? own.text : requireNonNull(option.standard());
  }

  /** Returns them as they were typed, by name. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    given.forEach((name, each) -> texts.put(name, each.text));
    return texts;
  }
}
