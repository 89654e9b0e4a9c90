using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary>A positive margin that is known by its cumulative hazard H = −ln(1 − u), held as ln H.</summary>
internal abstract class HazardMargin : Margin
{
    public sealed override double ValueAtScore(double score) =>
        Support.Positive.Clamp(ValueAtLogHazard(NormalLaw.TailsAt(-score).LogMinusLog));

    public sealed override Tails TailsAt(double value) => Tails.OfLogMinusLog(LogHazard(value)).Reflected;

    protected abstract double LogHazard(double value);

    protected abstract double ValueAtLogHazard(double logHazard);
}
