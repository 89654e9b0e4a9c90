using System.Numerics.Tensors;

namespace OtGof.Statistics;

/// <summary>A function C of the distance between two ranks. The energy kernel ignores <paramref name="A"/>.</summary>
internal readonly record struct Kernel(KernelKind Kind, double A, double Gamma)
{
    /// <summary>C(0).</summary>
    public double AtZero => Kind == KernelKind.Energy ? 0 : 1;

    public void Evaluate(ReadOnlySpan<double> squaredDistances, Span<double> into)
    {
        into = into[..squaredDistances.Length];
        switch (Kind)
        {
            case KernelKind.Stable:
                ExponentialDecay.Evaluate(Power(squaredDistances, Gamma / 2, into), Gamma == 2 ? A * A : Math.Pow(A, Gamma), into);
                break;
            case KernelKind.Laplace:
                TensorPrimitives.Multiply(squaredDistances, A * A, into);
                TensorPrimitives.Add(into, 1, into);
                TensorPrimitives.Reciprocal(Power(into, Gamma, into), into);
                break;
            default:
                TensorPrimitives.Negate(Power(squaredDistances, Gamma / 2, into), into);
                break;
        }
    }

    private static ReadOnlySpan<double> Power(ReadOnlySpan<double> values, double exponent, Span<double> scratch)
    {
        if (exponent == 1)
        {
            return values;
        }

        if (exponent == 0.5)
        {
            TensorPrimitives.Sqrt(values, scratch);
            return scratch;
        }

        TensorPrimitives.Log(values, scratch);
        TensorPrimitives.Multiply(scratch, exponent, scratch);
        TensorPrimitives.Exp(scratch, scratch);
        return scratch;
    }
}
