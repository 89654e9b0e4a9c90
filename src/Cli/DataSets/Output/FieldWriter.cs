using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using OtGof.Reports.Text;

namespace OtGof.Cli.DataSets.Output;

/// <summary>A named value: null, text, a flag, a number, or lists and dictionaries of them.</summary>
internal readonly record struct Field(string Name, object? Value);

/// <summary>Writes records that have the same fields as a JSON array or as CSV, with numbers in full precision.</summary>
internal static class FieldWriter
{
    public static void Write(IEnumerable<Field[]> records, OutputFormat format, TextWriter output)
    {
        if (format == OutputFormat.Json)
        {
            output.Write(Json(records, indented: true) + "\n");
            return;
        }

        if (records.FirstOrDefault() is { } first)
        {
            Csv.Write(output, first.Select(field => field.Name), records.Select(record => record.Select(field => Flat(field.Value))));
        }
    }

    private static object? Flat(object? value) => value switch
    {
        string text => TerminalText.Safe(text),
        IReadOnlyDictionary<string, object> parameters => parameters.Count == 0 ? null : Flat(Json(parameters, indented: false)),
        IEnumerable<Field[]> records => records.Any() ? Flat(Json(records, indented: false)) : null,
        IEnumerable list => Flat(string.Join("; ", list.Cast<object>())),
        _ => value,
    };

    private static string Json(object value, bool indented)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(buffer, options))
        {
            WriteJson(writer, value);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    // The serializer would do this by reflection, which is slow to start.
    private static void WriteJson(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null or double and not (>= double.MinValue and <= double.MaxValue):
                writer.WriteNullValue();
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case IReadOnlyDictionary<string, object> dictionary:
                WriteJson(writer, dictionary.Select(entry => new Field(entry.Key, entry.Value)));
                break;
            case IEnumerable<Field> fields:
                writer.WriteStartObject();
                foreach (var field in fields)
                {
                    writer.WritePropertyName(field.Name);
                    WriteJson(writer, field.Value);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable list and not string:
                writer.WriteStartArray();
                foreach (object? item in list)
                {
                    WriteJson(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue(value.ToString());
                break;
        }
    }
}
