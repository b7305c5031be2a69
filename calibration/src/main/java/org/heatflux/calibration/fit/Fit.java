package org.heatflux.calibration.fit;

import java.util.List;
import org.heatflux.calibration.wall.Wall;

/**
 * What a fit found.
 *
 * @param wall the corrected wall
 * @param text the corrected wall file, with the comments of the old one
 * @param confounded sets of parameters that the run cannot tell apart
 * @param fromS with {@code toS}, the stretch of the log that was used
 * @param beforeK with {@code afterK}, the RMS difference between the readings and a replay of the
 *     run on the stated wall and on the corrected one
 * @param settled false if the values were still moving when the fit gave up
 */
public record Fit(
    Wall wall,
    String text,
    List<Value> values,
    List<List<Parameter>> confounded,
    double fromS,
    double toS,
    double beforeK,
    double afterK,
    boolean settled,
    Findings findings) {
  /** Of named numbers that were fitted to a net flux. */
  public Fit(
      Wall wall,
      String text,
      List<Value> values,
      List<List<Parameter>> confounded,
      double fromS,
      double toS,
      double beforeK,
      double afterK,
      boolean settled) {
    this(
        wall,
        text,
        values,
        confounded,
        fromS,
        toS,
        beforeK,
        afterK,
        settled,
        Findings.ofNamed(Basis.NET_FLUX));
  }

  /**
   * One parameter, in the wall file's unit or as a factor on its table.
   *
   * @param uncertainty standard; that of a named number leaves out the reference's own calibration
   * @param seen false if the run says next to nothing about it
   * @param atLimit whether it ended on the edge of what is possible
   * @param farFromStated whether it moved by more than a wrong handbook or drawing would explain
   */
  public record Value(
      Parameter parameter,
      String unit,
      double before,
      double after,
      double uncertainty,
      boolean seen,
      boolean atLimit,
      boolean farFromStated) {}
}
