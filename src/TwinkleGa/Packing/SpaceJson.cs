using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Packing;

/// <summary>A problem's variables as JSON, under the names of New-GaVariable's parameters.</summary>
internal static class SpaceJson
{
    public static JsonArray Pack(SearchSpace space, Func<Variable, ValuePacker> packerFor, bool withDefaults = true)
    {
        JsonArray packed =
            [.. space.Variables.Select(variable => Pack(variable, packerFor(variable), withDefaults ? variable.DefaultCoordinates : null))];
        foreach (var (variable, parents, _) in space.Conditions)
        {
            packed[variable]!["When"] = new JsonArray([.. parents.Select(parent => JsonValue.Create(space.Variables[parent].Name))]);
        }

        return packed;
    }

    /// <summary>Of a condition, the JSON has only the variables that it reads.</summary>
    public static SearchSpace Unpack(JsonElement packed, ValueUnpacker unpacker)
    {
        var variables = packed.EnumerateArray().Select(variable => UnpackOne(variable, unpacker)).ToList();
        var conditions = packed.EnumerateArray().Select((variable, index) => variable.TryGetProperty("When", out var parents)
            ? new Condition(index, [.. parents.EnumerateArray().Select(IndexOf)], Test: null)
            : null);
        return new(variables, conditions.OfType<Condition>());

        int IndexOf(JsonElement name) => variables.FindIndex(variable => name.ValueEquals(variable.Name)) is >= 0 and var index
            ? index
            : throw new JsonException($"A condition reads '{name}', which is no variable.");
    }

    // A journal's fingerprint hashes this JSON, so the fields keep their order.
    private static JsonObject Pack(Variable variable, ValuePacker packer, double[]? defaults)
    {
        var packed = new JsonObject { ["Name"] = variable.Name };
        AddIfGiven("Choice", PackItems(variable.Choice));
        AddIfGiven("Permutation", PackItems(variable.Permutation));
        AddIfGiven("Subset", PackItems(variable.Subset));
        if (variable.Domain.Declaration is { Count: var (least, most), Subset: { } items } && (least > 0 || most < items.Count))
        {
            packed["Count"] = least == most ? least : new JsonArray(least, most);
        }

        AddIfGiven("LowerBound", packer.Pack(variable.LowerBound));
        AddIfGiven("UpperBound", packer.Pack(variable.UpperBound));
        AddIfGiven("Integer", variable.Integer ? true : null);
        AddIfGiven("Step", variable.Step);
        AddIfGiven("LogScale", variable.LogScale ? true : null);
        AddIfGiven("Dimension", variable.Dimension);
        AddIfGiven("For", PackItems(variable.For));
        AddIfGiven("By", PackItems(variable.By));
        AddIfGiven("Into", PackItems(variable.Into));
        AddIfGiven("Default", defaults is null ? null : new JsonArray([.. defaults.Select(number => JsonValue.Create(number))]));
        return packed;

        JsonArray? PackItems(IReadOnlyList<object?>? items) => items is null ? null : [.. items.Select(packer.Pack)];

        void AddIfGiven(string field, JsonNode? value)
        {
            if (value is not null)
            {
                packed[field] = value;
            }
        }
    }

    private static Variable UnpackOne(JsonElement packed, ValueUnpacker unpacker)
    {
        var name = packed.GetProperty("Name").GetString()!;
        var domain = new Declaration
        {
            Choice = Items("Choice"),
            Permutation = Items("Permutation"),
            Subset = Items("Subset"),
            Count = Optional("Count") is null ? null : ((int)Numbers("Count")[0], (int)Numbers("Count")[^1]),
            Bounds = (Numbers("LowerBound", double.NegativeInfinity), Numbers("UpperBound", double.PositiveInfinity)),
            Scale = new(Optional("Integer") is not null, Optional("Step")?.GetDouble(), Optional("LogScale") is not null),
            Dimension = Optional("Dimension")?.GetInt32(),
            Keys = Keys("For") is { } rows ? new(name, rows, Keys("By")) : null,
            Into = Keys("Into"),
        }.ToVariable(name).Domain;
        var defaults = Optional("Default") is null ? null : Numbers("Default");
        return defaults is null || (defaults.Length == domain.Genes.Length && domain.Allows(defaults))
            ? new Variable(name, domain) { DefaultCoordinates = defaults }
            : throw new JsonException($"The default of '{name}' is not one of its values.");

        JsonElement? Optional(string field) => packed.TryGetProperty(field, out var value) ? value : null;

        ItemList? Items(string field) =>
            Optional(field) is { } items ? ItemText.List(items.EnumerateArray().Select(unpacker.Unpack)) : null;

        KeyList? Keys(string field) =>
            Optional(field) is { } items ? ItemText.Keys(name, $"-{field}", items.EnumerateArray().Select(unpacker.Unpack)) : null;

        double[] Numbers(string field, double none = double.NaN) => Optional(field) is { ValueKind: JsonValueKind.Array } each
            ? [.. each.EnumerateArray().Select(number => number.ValueKind == JsonValueKind.Null ? none : number.GetDouble())]
            : [Optional(field)?.GetDouble() ?? none];
    }
}
