using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Packing;

/// <summary>A problem's variables as JSON, under the names of New-GaVariable's parameters.</summary>
internal static class SpaceJson
{
    public static JsonArray Pack(SearchSpace space, Func<Variable, ValuePacker> packerFor) =>
        [.. space.Variables.Select(variable => Pack(variable, packerFor(variable)))];

    public static SearchSpace Unpack(JsonElement variables, ValueUnpacker unpacker) =>
        new([.. variables.EnumerateArray().Select(variable => UnpackOne(variable, unpacker))]);

    // A journal's fingerprint hashes this JSON, so the fields keep their order.
    private static JsonObject Pack(Variable variable, ValuePacker packer)
    {
        var packed = new JsonObject { ["Name"] = variable.Name };
        AddIfGiven("Choice", PackItems(variable.Choice));
        AddIfGiven("Permutation", PackItems(variable.Permutation));
        AddIfGiven("Subset", PackItems(variable.Subset));
        if (variable.Domain is SubsetDomain { LimitsSize: true } subset)
        {
            packed["Count"] = subset.Least == subset.Most ? subset.Least : new JsonArray(subset.Least, subset.Most);
        }

        AddIfGiven("LowerBound", packer.Pack(variable.LowerBound));
        AddIfGiven("UpperBound", packer.Pack(variable.UpperBound));
        AddIfGiven("Integer", variable.Integer ? true : null);
        AddIfGiven("Step", variable.Step);
        AddIfGiven("LogScale", variable.LogScale ? true : null);
        AddIfGiven("Dimension", variable.Dimension);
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
        var dimension = Optional("Dimension")?.GetInt32();
        if (Items("Choice") is { } choices)
        {
            return new Variable(name, new ChoiceDomain(name, choices, dimension));
        }

        if (Items("Permutation") is { } ordered)
        {
            return new Variable(name, new PermutationDomain(name, ordered));
        }

        if (Items("Subset") is { } offered)
        {
            var count = Optional("Count") is null ? null : Numbers("Count");
            return new Variable(name, new SubsetDomain(name, offered, (int?)count?[0], (int?)count?[^1]));
        }

        if (Optional("LowerBound") is null && Optional("UpperBound") is null)
        {
            return new Variable(name, NumberDomain.Unbounded(name, dimension));
        }

        var scale = new NumberScale(Optional("Integer") is not null, Optional("Step")?.GetDouble(), Optional("LogScale") is not null);
        return new Variable(name, Numbers("LowerBound"), Numbers("UpperBound"), scale, dimension);

        JsonElement? Optional(string field) => packed.TryGetProperty(field, out var value) ? value : null;

        ItemList? Items(string field) =>
            Optional(field) is { } items ? ItemText.List(items.EnumerateArray().Select(unpacker.Unpack)) : null;

        double[] Numbers(string field) => packed.GetProperty(field) is { ValueKind: JsonValueKind.Array } each
            ? [.. each.EnumerateArray().Select(number => number.GetDouble())]
            : [packed.GetProperty(field).GetDouble()];
    }
}
