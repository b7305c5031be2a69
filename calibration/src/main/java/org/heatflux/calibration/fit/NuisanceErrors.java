package org.heatflux.calibration.fit;

/**
 * What is not known about a run apart from the parameters.
 *
 * @param referenceWm2 the standard deviation of the reference's error in one row; it also stands
 *     for heat that the model does not account for
 * @param startK how far the first row's temperatures may be from the first guess
 */
record NuisanceErrors(Experiment.Start start, double referenceWm2, double startK) {}
