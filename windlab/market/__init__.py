"""What an hourly output earns: in the market, and under a contract."""
