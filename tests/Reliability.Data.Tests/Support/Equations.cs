namespace Reliability.Data.Tests.Support;

/// <summary>The equations of IEC 61709:2011, written out apart from the product, for expected values.</summary>
public static class Equations
{
    public static double Arrhenius(double eaEv, double fromC, double toC) =>
        Math.Exp(eaEv / 8.616e-5 * ((1 / (fromC + 273)) - (1 / (toC + 273))));

    public static double TwoEnergies(double a, double ea1Ev, double ea2Ev, double fromC, double toC) =>
        ((a * Arrhenius(ea1Ev, 40, toC)) + ((1 - a) * Arrhenius(ea2Ev, 40, toC)))
        / ((a * Arrhenius(ea1Ev, 40, fromC)) + ((1 - a) * Arrhenius(ea2Ev, 40, fromC)));

    public static double Ic(double fromC, double toC) => TwoEnergies(0.9, 0.3, 0.7, fromC, toC);

    public static double Resistor(double fromC, double toC) => TwoEnergies(0.873, 0.16, 0.44, fromC, toC);
}
