//! Every model of an encoding is an order in which the checker sees what the model claims.
