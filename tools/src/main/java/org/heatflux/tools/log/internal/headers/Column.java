package org.heatflux.tools.log.internal.headers;

import java.util.List;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;

/**
 * One column, as the start of the file shows it.
 *
 * @param index from 0
 * @param kind what most of its cells hold; EMPTY if few hold anything
 * @param numbers the sampled cells that hold a number, without any unit after it
 * @param suffix the unit that follows each number, as in "20.5 °C", or empty
 * @param unitIndex the column that gives each reading's unit, or -1
 */
public record Column(
    int index, Heading heading, Cell kind, List<String> numbers, String suffix, int unitIndex) {
  /** A place in a row that holds nothing to choose. */
  public static Column blank(int index) {
    return new Column(index, new Heading("", ""), Cell.EMPTY, List.of(), "", -1);
  }

  public boolean isBlank() {
    return kind == Cell.EMPTY && heading.name().isEmpty();
  }

  /** The sampled numbers. */
  public double[] values() {
    char mark = numbers.stream().anyMatch(n -> Decimals.markShownBy(n) == ',') ? ',' : '.';
    return numbers.stream().mapToDouble(n -> Decimals.parse(n, mark)).toArray();
  }

  /** Whether it has numbers, and each is written as digits alone. */
  public boolean isWhole() {
    return !numbers.isEmpty()
        && numbers.stream().allMatch(n -> n.chars().allMatch(Character::isDigit));
  }

  /** Its name, or its position if it has none. */
  public String name() {
    return heading.name().isEmpty() ? "column " + (index + 1) : heading.name();
  }

  public String quoted() {
    return heading.name().isEmpty() ? name() : Cell.quoted(name());
  }

  /** Whether it holds 1, 2, 3 and so on, from any start. */
  public boolean counts() {
    for (int i = 1; i < numbers.size(); i++) {
      if (Decimals.parse(numbers.get(i), '.') != Decimals.parse(numbers.get(0), '.') + i) {
        return false;
      }
    }
    return numbers.size() > 1;
  }
}
