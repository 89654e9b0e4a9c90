namespace OtGof.Models;

/// <summary>Bounds on what a model's spelling may ask for, far above real use.</summary>
internal static class ModelLimits
{
    public const int MaxCharacters = 100_000;

    /// <summary>Brackets, parentheses and quotes inside one another.</summary>
    public const int MaxNesting = 24;

    public const int MaxDimensions = 200;

    /// <summary>The models in a mixture, those of inner mixtures included.</summary>
    public const int MaxComponents = 100;

    /// <summary>The size of any number in a model or in data, so that sums and differences stay finite.</summary>
    public const double MaxMagnitude = 1e300;

    public static void CheckDimension(int dimension)
    {
        if (dimension is < 1 or > MaxDimensions)
        {
            throw new InputException($"A model has between 1 and {MaxDimensions} dimensions, not {dimension}.");
        }
    }
}
