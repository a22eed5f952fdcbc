//! A sentence for each proof rule that has no fuller wording. Some serve both YES and NO, so they
//! say what is done, and not why it is enough.

pub fn of(rule: &str) -> Option<&'static str> {
    Some(match rule {
        "constantToUnary" => "each constant becomes a new unary symbol",
        "stringReversal" => "each side is read backwards",
        "uncurry" => "the rules are uncurried",
        "switchFullStrategyProc" => {
            "the rules are locally confluent and overlap only each other's roots, so the strategy \
             can be dropped"
        }
        "switchToTRS" => "the pairs count as rewrite rules",
        "innermostLhssRemovalProc" => "the strategy loses left sides",
        "innermostLhssIncrease" | "innermostLhssIncreaseProc" => {
            "the strategy gains left sides, which allows fewer steps"
        }
        "dpRuleRemoval" => "an infinite chain of some of the pairs and rules is enough",
        "instantiationProc" => "pairs are replaced by instances of them",
        "narrowingProc" => "a pair is replaced by narrowings of it",
        "rewritingProc" => "the right side of a pair is rewritten",
        _ => return None,
    })
}
