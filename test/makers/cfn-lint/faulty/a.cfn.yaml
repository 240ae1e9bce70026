Resources:
  Queue:
    Type: AWS::SNS::Topic
    Properties: { DisplayName: "é😀", Bogus: 1 }
