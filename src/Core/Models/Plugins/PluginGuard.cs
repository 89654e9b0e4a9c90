using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Plugins;

/// <summary>Calls a user's code, and turns whatever goes wrong into an error that names the plug-in and the method.</summary>
/// <param name="subject">How messages begin, such as "The plug-in model 'skew-normal'".</param>
internal sealed class PluginGuard(string subject)
{
    public static PluginGuard OfModel(string name) => new($"The plug-in model '{name}'");

    public static string Describe(Exception error) => $"{error.GetType().Name}: {error.Message.Trim()}";

    /// <summary>Whether an exception is a fault of the plug-in, not a message that it meant for the user.</summary>
    public static bool IsFault(Exception error) => error is not (InputException or OutOfMemoryException);

    public InputException Error(string predicate) => new($"{subject} {predicate}");

    public InputException Fault(string method, Exception error) => Error($"failed in {method}: {Describe(error)}");

    public T Call<T>(string method, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Fault(method, error);
        }
    }

    /// <summary>A name that can be spelled, in lower case.</summary>
    public string CheckName(string? name) => ModelParser.IsName(name) ? name!.ToLowerInvariant()
        : throw Error($"uses the name '{Excerpt.Of(name ?? "")}'. A name is a letter, then at most 59 letters, digits, '-', '_' or '.'.");

    /// <summary>Lends out the data and restores it afterwards, since other tests go on to use it.</summary>
    public T Lend<T>(string method, Sample data, Func<T> call)
    {
        using var saved = new RentedBuffer(data.Values.Length);
        data.Values.CopyTo(saved.Span);
        try
        {
            return call();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw error is FitException ? new InputException(error.Message) : Fault(method, error);
        }
        finally
        {
            saved.Span.CopyTo(data.Values);
        }
    }

    /// <summary>Runs an estimator. However it fails, it is one failed fit, and a simulation goes on.</summary>
    public static IModel AsFit(Func<IModel> fit)
    {
        try
        {
            return fit();
        }
        catch (InputException error)
        {
            throw new FitException(error.Message);
        }
    }

    public void RequireFinite(string method, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
            {
                throw Error($"gave {(double.IsNaN(value) ? "NaN, or left a value unset," : "an infinite value")} in {method}.");
            }
        }
    }
}
