package org.heatflux.core.internal;

/** The numbers of the wall file that may be off, and what each does to the newest front flux. */
public interface ErrorSources {
  int count();

  /** The name of a source's kind of tolerance, such as {@code DEPTH}. */
  String kindName(int source);

  /** The signed error that one standard uncertainty of a source gives this flux. */
  double frontWm2(int source, double fluxWm2);
}
