def receipt(prices):
    return f"total: {sum(price)}"
