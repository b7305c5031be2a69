package org.heatflux.core.internal;

/** What a check found, and what was allowed. It is filled again and again, to allocate nothing. */
public final class Finding {
  private Evidence kind = Evidence.NONE;
  private double found;
  private double allowed;

  public void set(Evidence newKind, double newFound, double newAllowed) {
    kind = newKind;
    found = newFound;
    allowed = newAllowed;
  }

  public void copyFrom(Finding other) {
    set(other.kind, other.found, other.allowed);
  }

  public Evidence kind() {
    return kind;
  }

  public double found() {
    return found;
  }

  public double allowed() {
    return allowed;
  }
}
