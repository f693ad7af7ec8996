"""The explorer: one offline page on which a reader tries the model's settings, and our variations of it."""
