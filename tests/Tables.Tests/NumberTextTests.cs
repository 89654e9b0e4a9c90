using System.Globalization;
using OtGof.Randomness;
using OtGof.Tables;

namespace OtGof.Tests.Tables;

public class NumberTextTests
{
    [Theory]
    [InlineData("12", "Plain", 12)]
    [InlineData("1 234 567", "Plain", 1234567)]
    [InlineData("−1e−3", "Plain", -0.001)]
    [InlineData("１２．５", "DecimalPoint", 12.5)]
    [InlineData("0.234", "DecimalPoint", 0.234)]
    [InlineData("1234.567", "DecimalPoint", 1234.567)]
    [InlineData("1.2e3", "DecimalPoint", 1200)]
    [InlineData("1,234,567", "DecimalPoint", 1234567)]
    [InlineData("12,34,567.5", "DecimalPoint", 1234567.5)]
    [InlineData("0,234", "DecimalComma", 0.234)]
    [InlineData("1.234.567", "DecimalComma", 1234567)]
    [InlineData("1,234E+03", "DecimalComma", 1234)]
    [InlineData("1 234,567", "DecimalComma", 1234.567)]
    [InlineData("-123.456", "AmbiguousPoint", -123.456)]
    [InlineData("−1.234", "AmbiguousPoint", -1.234)]
    [InlineData("1,234", "AmbiguousComma", 1.234)]
    [InlineData("1.2.2024", "Word", 0)]
    [InlineData("1,", "Word", 0)]
    [InlineData("12 34", "Word", 0)]
    [InlineData("Na", "Word", 0)]
    [InlineData("-", "Word", 0)]
    [InlineData("nan", "Missing", 0)]
    [InlineData("#DIV/0!", "Missing", 0)]
    [InlineData("#NAME?", "Missing", 0)]
    [InlineData("#WERT!", "Missing", 0)]
    [InlineData("Err:502", "Missing", 0)]
    [InlineData("#1", "Word", 0)]
    [InlineData("(%)", "Word", 0)]
    [InlineData("$5%", "Word", 0)]
    [InlineData("-$-5", "Word", 0)]
    [InlineData("<5%", "Word", 0)]
    public void A_number_shows_what_it_can_of_the_decimal_mark(string text, string kind, double value) =>
        Assert.Equal(new Entry(Enum.Parse<EntryKind>(kind), value), NumberText.Parse(text));

    [Theory]
    [InlineData("43.2%", 0.432, '%')]
    [InlineData("−0,7 %", -0.007, '%')]
    [InlineData("1e-5%", 1e-7, '%')]
    [InlineData("1,234%", 12.34, '%')]
    [InlineData("$1,234.50", 1234.5, '$')]
    [InlineData("-$5", -5, '$')]
    [InlineData("US$ -5", -5, '$')]
    [InlineData("($5.25)", -5.25, '$')]
    [InlineData("$ (1,200)", -1200, '$')]
    [InlineData("$ -", 0, '$')]
    [InlineData("1.234,50\u00A0€", 1234.5, '€')]
    [InlineData("￥300", 300, '¥')]
    public void A_number_with_a_symbol_is_what_a_spreadsheet_would_hold(string text, double value, char symbol)
    {
        var entry = NumberText.Parse(text);

        Assert.Equal(value, entry.ValueWith(DecimalMark.Point));
        Assert.Equal(symbol, entry.Symbol);
    }

    [Fact]
    public void A_double_is_read_to_the_last_bit_with_either_mark()
    {
        var random = RandomStream.FromSeed(1);
        for (int i = 0; i < 5000; i++)
        {
            double x = i % 2 == 0 ? random.NextNormal() * Math.Pow(10, random.NextIndex(600) - 300)
                : Math.Round(300 * random.NextNormal(), 3);
            string text = x.ToString(CultureInfo.InvariantCulture);
            Assert.Equal(x, NumberText.Parse(text).ValueWith(DecimalMark.Point));
            Assert.Equal(x, NumberText.Parse(text.Replace('.', ',')).ValueWith(DecimalMark.Comma));
        }
    }
}
