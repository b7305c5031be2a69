package org.heatflux.core.estimator;

import org.heatflux.core.internal.screen.Screen;
import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;

/**
 * Chooses the mollifier's width as it runs, by generalised cross-validation:
 *
 * <pre>δ = argmin  mean (g − A_δ g)² / (1 − A_δ,ii)²</pre>
 *
 * The mean fades over a few hundred samples. All sensors share one width, since smoothing them
 * differently would put a false gradient between them. It acts only on noise that the table was not
 * designed for: the weights already deal with the rest, and do it better.
 */
final class Mollifier {
  /** In steps of about 1.5, since the score is flat near its least. */
  private static final double[] WIDTHS_TICKS = {0.5, 1, 1.5, 2.2, 3.2, 4.7, 7, 10, 15};

  /** The oldest age that is read. */
  static final int SPAN_TICKS = 128;

  /** Several times the widest kernel, so that every score is an average. */
  private static final double MEMORY_TICKS = 256;

  /** Under this the weights do better alone. It lets go lower down, so that it does not chatter. */
  private static final double ENGAGE_NOISE_RATIO = 2;

  private static final double RELEASE_NOISE_RATIO = 1.5;

  /** The count of ticks stops here, where every score has its full memory. */
  private static final int SETTLED_TICKS = 10 * (int) MEMORY_TICKS;

  private final MollifierKernel[] kernels = new MollifierKernel[WIDTHS_TICKS.length];
  private final double[] scores = new double[WIDTHS_TICKS.length];
  private final double[] noiseK;
  private boolean engaged;
  private int chosen;
  private int ticks;

  Mollifier(double[] noiseK) {
    this.noiseK = noiseK.clone();
    for (int i = 0; i < kernels.length; i++) {
      kernels[i] = new MollifierKernel(WIDTHS_TICKS[i]);
    }
  }

  /** Scores each width on the newest reading that its kernel covers whole. */
  void update(Screen[] screens, double noiseRatio) {
    engaged = noiseRatio > (engaged ? RELEASE_NOISE_RATIO : ENGAGE_NOISE_RATIO);
    chosen = 0;
    if (!engaged) {
      ticks = 0;
      return;
    }
    // A width competes only once it has been scored on enough real readings.
    ticks = Math.min(ticks + 1, SETTLED_TICKS);
    for (int i = 0; i < kernels.length && kernels[i].reach() < ticks; i++) {
      MollifierKernel kernel = kernels[i];
      double score = 0;
      for (int s = 0; s < screens.length; s++) {
        Ring series = screens[s].cleanC();
        double residual = series.at(kernel.reach()) - kernel.smooth(series, kernel.reach());
        residual /= noiseK[s] * (1 - kernel.ownWeight());
        score += residual * residual;
      }
      int scored = ticks - kernel.reach();
      scores[i] += (score - scores[i]) / Math.min(scored, MEMORY_TICKS);
      if (scores[i] < scores[chosen] && scored > kernel.reach()) {
        chosen = i;
      }
    }
  }

  /** How many of the newest values change when a reading arrives. */
  int reach() {
    return engaged ? kernels[chosen].reach() : 0;
  }

  double widthTicks() {
    return engaged ? WIDTHS_TICKS[chosen] : 0;
  }

  double smooth(Ring series, int age) {
    boolean within = engaged && age + kernels[chosen].reach() < SPAN_TICKS;
    return within ? kernels[chosen].smooth(series, age) : series.at(age);
  }

  void keep(StateWalk state) {
    state.keep(scores);
    engaged = state.keep(engaged);
    chosen = state.keep(chosen);
    ticks = state.keep(ticks);
  }
}
